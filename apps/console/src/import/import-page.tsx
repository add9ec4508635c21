import { Alert, Button, Checkbox, Group, Input, Paper, Progress, Stack, Text } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { Download } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { ImportProgress } from '#client';
import { client } from '../api/client.js';
import { useShowChange } from '../api/reads.js';
import { counted } from '../layout/counted.js';
import { Page } from '../layout/page.js';
import { may, useViewer } from '../session/viewer.js';
import './import.css';
import { ImportFailure, Plan } from './report.js';

const EXAMPLE = 'username,full name,email,organization,role\nann,Ann Lee,ann@example.com,New York,Viewer';

interface Attempt {
  file: File;
  createOrganizations: boolean;
  dryRun: boolean;
}

export function ImportPage(): ReactNode {
  const { rights } = useViewer();
  const showChange = useShowChange();
  const [createOrganizations, setCreateOrganizations] = useState(false);
  const [progress, setProgress] = useState<ImportProgress>();
  // The browser refuses to read a file that has changed since it was chosen, so what is applied is what was planned.
  const { mutate, data, error, isPending, variables } = useMutation({
    onMutate: () => setProgress(undefined),
    mutationFn: ({ file, ...options }: Attempt) =>
      client.transfer.importUsers(file, { ...options, onProgress: setProgress }),
    onSuccess: (imported) => (imported.dryRun ? undefined : showChange(imported)),
  });

  const exportLink = (
    <Button
      component="a"
      href="/v1/export/users"
      download="users.csv"
      variant="default"
      leftSection={<Download size={16} />}
    >
      Export users
    </Button>
  );
  return (
    <Page
      title="Import users"
      about="You see the plan, or every error by its line, before anything is applied. An import only adds."
      actions={may(rights, 'exportUsers') && exportLink}
    >
      <Paper withBorder p="md">
        <Stack className="import">
          <Input.Wrapper
            id="file"
            label="CSV file"
            description="A row is a grant. Only the username is required. An example is below."
          >
            <input
              id="file"
              type="file"
              accept=".csv,.tsv,.txt"
              disabled={isPending}
              // So that the same file, once mended, can be chosen again.
              onClick={({ currentTarget }) => (currentTarget.value = '')}
              onChange={({ target }) => {
                const file = target.files?.[0];
                if (file) mutate({ file, createOrganizations, dryRun: true });
              }}
            />
          </Input.Wrapper>
          {rights.superuser && (
            <Checkbox
              label="Create the organizations that do not exist"
              checked={createOrganizations}
              disabled={isPending}
              onChange={({ target: { checked } }) => {
                setCreateOrganizations(checked);
                if (variables) mutate({ file: variables.file, createOrganizations: checked, dryRun: true });
              }}
            />
          )}
          <pre className="copyable">{EXAMPLE}</pre>
        </Stack>
      </Paper>
      {isPending && <Working progress={progress} />}
      {error && <ImportFailure error={error} />}
      {data?.dryRun && (
        <Plan plan={data} file={variables.file.name}>
          <Button onClick={() => mutate({ ...variables, dryRun: false })}>
            Apply {counted(data.changes, 'change')}
          </Button>
        </Plan>
      )}
      {data && !data.dryRun && (
        <Alert color="green">
          Imported {variables.file.name}: {counted(data.changes, 'change')}.
        </Alert>
      )}
    </Page>
  );
}

function Working({ progress }: { progress: ImportProgress | undefined }): ReactNode {
  const label = progress?.phase === 'writing' ? 'Applying' : 'Checking';
  return (
    <Group aria-busy wrap="nowrap">
      <Text size="sm">{label}</Text>
      <Progress flex={1} aria-label={label} value={progress?.total ? (100 * progress.done) / progress.total : 0} />
    </Group>
  );
}
