import { render } from 'preact';
import { resumeSession } from './api/session.ts';
import { App } from './app/app.tsx';
import { followTheme } from './app/theme.ts';

followTheme();
void resumeSession();
render(<App />, document.getElementById('console') ?? document.body);
