import { availableParallelism, cpus, totalmem } from 'node:os';
import { ROWS } from './rows.js';

const BASELINES = { hugo: 'Hugo', eleventy: 'Eleventy', full: 'full build', floor: 'floor' };

export function describeMachine() {
  const memory = `${Math.round(totalmem() / 1024 ** 3)} GB`;
  return `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${memory}, ${process.platform} ${process.arch}`;
}

/** A Markdown table of `results`, which maps rows to their summaries. */
export function formatTable(results, floor) {
  const timeOf = (name) => (name === 'floor' ? floor : results.get(name)?.seconds);
  const lines = [['work', 'median', 'range', 'peak memory', 'must reach', 'aim for', 'notes']];
  for (const [name, result] of results) {
    const { label, must, aim, addsTo } = ROWS[name];
    const { seconds, range, megabytes, note = '' } = result;
    const extra = seconds - timeOf(addsTo);
    lines.push([
      label,
      `${seconds.toFixed(2)} s`,
      range.map((time) => time.toFixed(2)).join('–'),
      megabytes ? `${Math.round(megabytes)} MB` : '',
      ...[must, aim].map((target) => (target ? judge(result, target, timeOf(target.to)) : '')),
      Number.isNaN(extra) ? note : `search adds ${extra.toFixed(2)} s`,
    ]);
  }
  const widths = lines[0].map((_, column) => Math.max(...lines.map((cells) => cells[column].length)));
  lines.splice(
    1,
    0,
    widths.map((width) => '-'.repeat(width)),
  );
  return lines.map((cells) => `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`).join('\n');
}

function judge({ seconds, megabytes }, target, baseline) {
  const verdict = (value, limit) => (value <= limit ? `≤ ${limit}` : `MISSES ${limit}`);
  const ratio = seconds / baseline;
  return [
    baseline && `${ratio.toFixed(2)}× ${BASELINES[target.to]} ${verdict(ratio, target.limit)}`,
    megabytes && target.megabytes && `memory ${verdict(megabytes, target.megabytes)} MB`,
  ]
    .filter(Boolean)
    .join(', ');
}
