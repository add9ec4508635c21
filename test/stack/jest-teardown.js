export default async function tearDown() {
  await globalThis.stack.stop();
}
