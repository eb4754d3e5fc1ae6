import type { Finding, Report } from '../base/diagnostic.js';
import { count } from '../base/wording.js';

const LINES_NAMED = 12;

type Warning = Finding & { severity?: 'notice' };

/** Gathers a post's warnings, so that one which repeats is reported once, with all of its lines. */
export class Warnings {
  private readonly groups = new Map<string, { first: Warning; lines: Set<number> }>();

  add(finding: Warning): void {
    const key = `${finding.file}\n${finding.message}`;
    const group = this.groups.get(key) ?? { first: finding, lines: new Set() };
    if (finding.line !== undefined) group.lines.add(finding.line);
    this.groups.set(key, group);
  }

  /** Each warning once, as it was first given. */
  distinct(): Warning[] {
    return [...this.groups.values()].map(({ first }) => first);
  }

  flush(report: Report): void {
    for (const { first, lines } of this.groups.values()) {
      const [line, ...others] = [...lines].sort((a, b) => a - b);
      report({ severity: 'warning', ...first, line, message: first.message + alsoOn(others) });
    }
    this.groups.clear();
  }
}

function alsoOn(lines: number[]): string {
  if (lines.length === 0) return '';
  const rest = lines.length > LINES_NAMED ? ` and ${count(lines.length - LINES_NAMED, 'other')}` : '';
  return ` Also on ${lines.length === 1 ? 'line' : 'lines'} ${lines.slice(0, LINES_NAMED).join(', ')}${rest}.`;
}
