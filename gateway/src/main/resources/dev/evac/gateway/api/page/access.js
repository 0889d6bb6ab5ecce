// Requests to evac, and the token that they carry. It lasts as long as the tab.
import { byId } from './dom.js';

const KEY = 'evac-token';
const PATIENCE = 20000;

/** An answer from evac that is no success. */
export class Refusal extends Error {
  constructor(status, problem) {
    super(problem.detail ?? `It answered with status ${status}.`);
    this.reason = problem.reason;
    this.wantsToken = status === 401 || this.reason === 'no_right';
  }
}

// A browser that blocks site data throws on any use of its storage.
function stored(use) {
  try {
    return use(sessionStorage);
  } catch {
    return null;
  }
}

let token = stored((storage) => storage.getItem(KEY));

function keep(newToken) {
  token = newToken;
  stored((storage) => (token ? storage.setItem(KEY, token) : storage.removeItem(KEY)));
}

export async function get(path, parameters) {
  const headers = token ? { Authorization: `Bearer ${token}` } : {};
  const response = await fetch(`${path}?${parameters}`, { headers, signal: AbortSignal.timeout(PATIENCE) });
  if (!response.ok) throw new Refusal(response.status, await response.json().catch(() => ({})));
  return response.json();
}

export function admitted() {
  byId('sign-in').hidden = true;
  byId('sign-out').hidden = !token;
}

export function askForToken(refusal) {
  const unknown = 'evac does not know that token. Copy it again from the --tokens file, without the rights in front of it.';
  const weak = 'That token is known, but lacks the right monitor. Use another, or add the right in the --tokens file.';
  byId('token-answer').textContent = !token ? '' : refusal.reason === 'no_right' ? weak : unknown;
  keep(null);
  byId('sign-in').hidden = false;
  byId('sign-out').hidden = true;
  byId('token').focus();
}

export function onTokenChange(refresh) {
  byId('sign-in').addEventListener('submit', (event) => {
    event.preventDefault();
    // A header cannot carry every character, and a token that has such a one is wrong anyway.
    keep(byId('token').value.trim().replace(/[^!-\u00ff]/g, '?') || '?');
    byId('token').value = '';
    refresh();
  });
  byId('sign-out').addEventListener('click', () => {
    keep(null);
    location.reload();
  });
}
