export interface Message {
  readonly name: string;
  readonly data: string;
}

/** The messages that each chunk completes. One that the stream's end cuts short is dropped. */
export async function* messagesOf(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Message[], void> {
  const decoder = new TextDecoder();
  let unfinished = '';
  let name = 'message';
  let data: string[] = [];
  for await (const chunk of chunks) {
    const lines = (unfinished + decoder.decode(chunk, { stream: true })).split(/\r?\n/);
    unfinished = lines.pop() ?? '';
    const messages: Message[] = [];
    for (const line of lines) {
      if (line.startsWith('event:')) name = valueOf(line);
      if (line.startsWith('data:')) data.push(valueOf(line));
      if (line !== '') continue;
      if (data.length > 0) messages.push({ name, data: data.join('\n') });
      [name, data] = ['message', []];
    }
    if (messages.length > 0) yield messages;
  }
}

function valueOf(line: string): string {
  return line.replace(/^\w+: ?/, '');
}
