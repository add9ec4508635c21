import { Anchor, Group, Paper, Stack, Text, Title } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import { ChevronLeft } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { Link } from 'wouter';
import './layout.css';

interface Props {
  title: string;
  about?: string;
  actions?: ReactNode;
  children: ReactNode;
}

export function Page({ up, ...props }: Props & { up?: { to: string; label: string } }): ReactNode {
  useDocumentTitle(`${props.title} · Zonewarden`);
  return (
    <Stack gap="lg">
      <div>
        {up && (
          <Anchor component={Link} href={up.to} size="sm" className="up">
            <ChevronLeft size={14} />
            {up.label}
          </Anchor>
        )}
        <Heading order={1} {...props} />
      </div>
      {props.children}
    </Stack>
  );
}

export function Section(props: Props): ReactNode {
  return (
    <Stack component="section" gap="xs" aria-label={props.title}>
      <Heading order={2} {...props} />
      {props.children}
    </Stack>
  );
}

function Heading({ order, title, about, actions }: Props & { order: 1 | 2 }): ReactNode {
  return (
    <Group justify="space-between" align="flex-start" gap="xs">
      <div className="heading">
        <Title order={order} size={order === 1 ? 'h2' : 'h4'}>
          {title}
        </Title>
        {about && (
          <Text c="dimmed" size="sm">
            {about}
          </Text>
        )}
      </div>
      {actions}
    </Group>
  );
}

/** Facts about one thing. Those that are undefined, which the viewer may not see, are left out. */
export function Facts({ facts }: { facts: Record<string, ReactNode> }): ReactNode {
  return (
    <Paper withBorder p="md" component="dl" className="facts">
      {Object.entries(facts)
        .filter(([, value]) => value !== undefined)
        .map(([label, value]) => (
          <Fragment key={label}>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </Fragment>
        ))}
    </Paper>
  );
}

export function Empty({ children }: { children: ReactNode }): ReactNode {
  return (
    <Paper withBorder p="lg" ta="center" c="dimmed">
      <p className="plain">{children}</p>
    </Paper>
  );
}

export function To({ href, children }: { href: string; children: ReactNode }): ReactNode {
  return (
    <Anchor component={Link} href={href} size="sm" fw={500}>
      {children}
    </Anchor>
  );
}
