import type { Node } from '@pgsql/types';
import type { Command } from '../command.ts';
import type { Notifications } from '../notifications/notifications.ts';

/** Undefined for any statement but LISTEN, UNLISTEN and NOTIFY. */
export function notificationCommand(node: Node, notifications: Notifications): Command | undefined {
  if ('ListenStmt' in node) return tagged('LISTEN', () => notifications.listen(node.ListenStmt.conditionname ?? ''));
  if ('UnlistenStmt' in node) return tagged('UNLISTEN', () => notifications.unlisten(node.UnlistenStmt.conditionname));
  if (!('NotifyStmt' in node)) return undefined;
  const { conditionname = '', payload = '' } = node.NotifyStmt;
  return tagged('NOTIFY', () => notifications.send(conditionname, payload));
}

function tagged(tag: string, act: () => void): Command {
  return {
    run: async () => {
      act();
      return tag;
    },
  };
}
