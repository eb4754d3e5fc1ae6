import type { Finding } from '../base/diagnostic.js';
import { hides, KEYS, LENIENT_KEYS, readFlag } from '../formats/metadata/keys.js';
import { type Layer, originOf, type Setting, settingsOf, strongestOfEach } from './layers.js';
import type { Metadata } from './post.js';
import { isScalar } from './values.js';

/** `draft` and `published` say the same thing, so the strongest layer that has either decides. */
export function draftSettings(layers: Layer[]): Setting[] {
  const all = settingsOf(layers, KEYS.hidden).filter(
    ({ key, value }) => key === 'draft' || readFlag(value) !== undefined || !/\d/.test(JSON.stringify(value)),
  );
  return all.filter(({ layer }) => layer === all[0]?.layer);
}

/** Whether a post is a draft. Where its keys disagree or cannot be understood it is one, and `doubt` says why. */
export function readHiding(layers: Layer[], isMarkedDraft: boolean): Pick<Metadata, 'draft' | 'doubt'> {
  const settings = [...draftSettings(layers), ...strongestOfEach(layers, LENIENT_KEYS.hidden)];
  const hiding = settings.find(({ key, value }) => hides(key, value));
  const showing = settings.find(({ key, value }) => key !== 'private' && hides(key, value) === false);
  const unclear = settings.find(isUnclear);
  const doubt = (setting: Setting, reason: string, hint: string): Finding => ({
    ...originOf(setting),
    message: `The post is held back as a draft, because ${reason}.`,
    hint,
  });
  if (hiding && showing) {
    const reason = `"${hiding.key}" hides it while "${showing.key}" publishes it`;
    return { draft: true, doubt: doubt(hiding, reason, 'Delete the one that is wrong.') };
  }
  if (hiding || !unclear) return { draft: hiding !== undefined || (isMarkedDraft && !showing) };
  const hint = `To publish it, write "${unclear.key}: ${unclear.key === 'publish'}".`;
  return { draft: true, doubt: doubt(unclear, `"${unclear.key}" is not true or false`, hint) };
}

/** Such as `private: maybe`. A date in `publish`, or a list or an object, has some other meaning. */
function isUnclear({ key, value }: Setting): boolean {
  const isDate = key === 'publish' && isScalar(value) && /\d{4}/.test(String(value));
  return (key === 'private' || key === 'publish') && isScalar(value) && readFlag(value) === undefined && !isDate;
}
