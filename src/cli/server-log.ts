import { type Logger, pino, stdTimeFunctions } from 'pino';

/** JSON lines on standard error. Node's warnings, which would be plain text among them, become entries too. */
export function openServerLog(level: string): Logger {
  const log = pino(
    {
      level,
      base: undefined,
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
    },
    process.stderr,
  );
  process.removeAllListeners('warning');
  process.on('warning', (warning) => log.warn({ err: warning }, warning.message));
  process.on('uncaughtExceptionMonitor', (error) => log.fatal({ err: error }, 'the server has crashed'));
  return log;
}
