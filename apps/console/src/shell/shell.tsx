import { Alert, Burger } from '@mantine/core';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { useLocation } from 'wouter';
import { ActionHost } from '../actions/action-host.js';
import { messageOf } from '../api/failure.js';
import { useCurrentOrganization } from '../organizations/current-organization.js';
import { AccountMenu } from './account-menu.js';
import { Brand } from './brand.js';
import { Navigation } from './navigation.js';
import { Pages } from './pages.js';
import './shell.css';

export function Shell({ trouble }: { trouble: Error | null }): ReactNode {
  const [path] = useLocation();
  const [isMenuOpen, setMenuOpen] = useState(false);
  const organizationId = useCurrentOrganization();
  const main = useRef<HTMLElement>(null);
  // As after a page load: the keyboard and a screen reader start at the new page.
  useEffect(() => {
    main.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [path]);

  return (
    <ActionHost>
      <div className="shell">
        <header>
          <Burger
            size="sm"
            aria-label="Menu"
            aria-expanded={isMenuOpen}
            opened={isMenuOpen}
            onClick={() => setMenuOpen(!isMenuOpen)}
          />
          <Brand />
          <AccountMenu />
        </header>
        <nav aria-label="Pages" data-open={isMenuOpen || undefined}>
          <Navigation organizationId={organizationId} onChoose={() => setMenuOpen(false)} />
        </nav>
        <main ref={main} tabIndex={-1}>
          {trouble && (
            <Alert color="red" mb="md" title="This page may be out of date">
              {messageOf(trouble)}
            </Alert>
          )}
          <Pages key={path} organizationId={organizationId} />
        </main>
      </div>
    </ActionHost>
  );
}
