import { Alert, Button, List } from '@mantine/core';
import { CircleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { type FieldError, NoAnswerError, ZonewardenError } from '#client';

export function codeOf(error: unknown): string | undefined {
  return error instanceof ZonewardenError ? error.code : undefined;
}

export function fieldErrorsOf(error: unknown): readonly FieldError[] {
  return error instanceof ZonewardenError ? error.errors : [];
}

export function messageOf(error: Error): string {
  if (!(error instanceof NoAnswerError)) return error.message;
  return `The server did not answer.${error.idempotencyKey ? ' Look whether the change was made before you repeat it.' : ''}`;
}

/** A refusal or a failure, in the server's own words. */
export function Failure({ error, onRetry }: { error: Error; onRetry?: () => void }): ReactNode {
  const mayPass = !(error instanceof ZonewardenError) || error.status >= 429;
  const untold = fieldErrorsOf(error).filter(({ line, detail }) => !line && !error.message.includes(detail));
  return (
    <Alert color="red" icon={<CircleAlert />}>
      <p className="plain">{messageOf(error)}</p>
      {untold.length > 0 && (
        <List size="sm">
          {untold.map(({ field, detail }, index) => (
            <List.Item key={index}>{`${field} ${detail}`}</List.Item>
          ))}
        </List>
      )}
      {onRetry && mayPass && (
        <Button mt="xs" size="xs" variant="default" onClick={onRetry}>
          Try again
        </Button>
      )}
    </Alert>
  );
}
