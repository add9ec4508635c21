import '@mantine/core/styles.css';
import '@mantine/notifications/styles.css';
import './shell/theme.css';
import { MantineProvider } from '@mantine/core';
import { Notifications } from '@mantine/notifications';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { Router } from 'wouter';
import { Entrance } from './session/entrance.js';
import { BASE } from './shell/addresses.js';
import { THEME } from './shell/theme.js';

if (!location.pathname.startsWith(BASE)) history.replaceState(null, '', BASE);

createRoot(document.getElementById('root') ?? document.body).render(
  <StrictMode>
    {/* The content security policy admits no style elements, so the variables are in theme.css. */}
    <MantineProvider theme={THEME} defaultColorScheme="auto" withCssVariables={false} withGlobalClasses={false}>
      <Notifications limit={2} />
      <Router base={BASE}>
        <Entrance />
      </Router>
    </MantineProvider>
  </StrictMode>,
);
