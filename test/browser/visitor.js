export const WIDE = { width: 1280, height: 800 };
export const NARROW = { width: 390, height: 800 };

/**
 * Someone at a browser of their own. `faults` gathers what no page may do: throw, break the content security policy,
 * open a prompt, or ask another origin for anything.
 */
export async function visitor(browser, url, options = {}) {
  const context = await browser.newContext({
    baseURL: url,
    viewport: WIDE,
    locale: 'en-GB',
    timezoneId: 'Europe/Berlin',
    reducedMotion: 'reduce',
    ...options,
  });
  context.setDefaultTimeout(20_000);
  const page = await context.newPage();
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('dialog', (dialog) => (faults.push(`A prompt: ${dialog.message()}`), dialog.dismiss()));
  page.on('request', (request) => request.url().startsWith(`${url}/`) || faults.push(`Asked for ${request.url()}`));
  page.on('console', (message) => {
    // A refusal is an answer, though Chromium logs it.
    if (message.type() === 'error' && !/status of 4\d\d/.test(message.text())) faults.push(message.text());
  });

  const dialog = page.getByRole('dialog');
  const named = (role, name, within = page) => within.getByRole(role, { name, exact: true });
  const settled = () =>
    page.waitForFunction(() => document.querySelector('h1') && !document.querySelector('[aria-busy=true]'));

  /** Types into the fields with these labels, in the dialog if one is open. */
  async function fill(fields) {
    const within = (await dialog.count()) > 0 ? dialog : page;
    for (const [label, value] of Object.entries(fields)) {
      const field = within.locator('input, textarea, select').and(within.getByLabel(new RegExp(`^${label}( \\*)?$`)));
      if (await field.evaluate(({ tagName }) => tagName === 'SELECT')) await field.selectOption(value);
      else await field.fill(value);
      // Suggestions would cover what comes next.
      await field.blur();
    }
  }

  return {
    context,
    page,
    faults,
    dialog,
    named,
    settled,
    fill,
    press: (name) => named('button', name).click(),
    /** Presses a button of the dialog, and waits for the dialog to close. */
    async finish(name) {
      await named('button', name, dialog).click();
      await dialog.waitFor({ state: 'detached' });
    },
    async choose(subject, action) {
      await named('button', `Actions for ${subject}`).click();
      await named('menuitem', action).click();
    },
    async follow(name) {
      await named('link', name).first().click();
      await settled();
    },
    async open(address) {
      await page.goto(`/console${address}`);
      await settled();
    },
    async signIn(username, password) {
      await page.goto('/');
      await fill({ Username: username, Password: password });
      await named('button', 'Sign in').click();
    },
    sees: (text, within = page) => within.getByText(text).first().waitFor(),
  };
}
