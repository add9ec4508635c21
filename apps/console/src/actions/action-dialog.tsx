import { Alert, Button, Group, Stack, Text } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useEffect, useState } from 'react';
import { useLocation } from 'wouter';
import { type Impact, isPreview } from '#client';
import { Loading } from '../api/loaded.js';
import { useShowChange } from '../api/reads.js';
import type { Action, Reply } from './action.js';
import { Form, Values } from './form.js';
import { ImpactView } from './impact-view.js';
import { ShownOnce } from './shown-once.js';

/** While a command is on its way the dialog stays, or its refusal or its secret would be lost. */
export const SENDING = ['action'];

function lossOf({ lost, totals }: Impact): string {
  return JSON.stringify([totals.lost, lost]);
}

export function ActionDialog({ action, close }: { action: Action; close: () => void }): ReactNode {
  const [, navigate] = useLocation();
  const showChange = useShowChange();
  /** What a dry run foretold, and for which values. */
  const [foreseen, setForeseen] = useState<{ impact: Impact; values: Values; isRevised: boolean }>();
  const previewsAtOnce = action.previewed === true && !action.fields;

  const { mutate, data, error, isPending } = useMutation({
    mutationKey: SENDING,
    async mutationFn({ values, accepted }: { values: Values; accepted?: Impact }): Promise<Reply | undefined> {
      // Also at the confirmation, since others may have changed things while the preview stood.
      const preview = action.previewed ? await action.send(values, { dryRun: true }) : undefined;
      if (preview && isPreview(preview)) {
        const { impact } = preview;
        if (accepted ? lossOf(impact) !== lossOf(accepted) : previewsAtOnce || impact.totals.lost > 0) {
          setForeseen({ impact, values, isRevised: accepted !== undefined });
          return undefined;
        }
      }
      const reply = await action.send(values, { dryRun: false });
      if (action.next) navigate(action.next(reply));
      await showChange(reply);
      notifications.show({ message: action.done });
      return reply;
    },
  });

  useEffect(() => {
    if (previewsAtOnce) mutate({ values: new Values() });
  }, [previewsAtOnce, mutate]);

  if (data && action.reveals) return <ShownOnce kind={action.reveals} secret={data[action.reveals]} close={close} />;

  const submit = (values: Values): void => {
    if (isPending) return;
    const onSuccess = (reply: Reply | undefined): void => {
      if (reply && !action.reveals) close();
    };
    mutate({ values: foreseen?.values ?? values, accepted: foreseen?.impact }, { onSuccess });
  };
  const isRefused = previewsAtOnce && !foreseen && error !== null;
  return (
    <Form error={error} onSubmit={submit}>
      {action.note && !isRefused && <Text size="sm">{action.note}</Text>}
      {action.fields && <Stack display={foreseen ? 'none' : undefined}>{action.fields}</Stack>}
      {foreseen?.isRevised && (
        <Alert color="yellow">Something changed meanwhile, so nothing was done. Look again.</Alert>
      )}
      {foreseen && <ImpactView key={lossOf(foreseen.impact)} impact={foreseen.impact} />}
      {previewsAtOnce && !foreseen && !error && <Loading />}
      <Group justify="flex-end">
        {foreseen && action.fields && (
          <Button variant="default" mr="auto" onClick={() => setForeseen(undefined)}>
            Back
          </Button>
        )}
        <Button variant="default" disabled={isPending} onClick={close}>
          Cancel
        </Button>
        {(!previewsAtOnce || foreseen) && (
          <Button type="submit" color={action.destructive || foreseen ? 'red' : undefined} aria-busy={isPending}>
            {foreseen && action.fields ? 'Confirm' : (action.submit ?? action.label)}
          </Button>
        )}
      </Group>
    </Form>
  );
}
