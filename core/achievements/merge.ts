import { FIRST_LOCAL_ID, type AchievementSet, type Asset } from './set.js';

/**
 * A set with what only an earlier `-User.txt` has, since authors also make assets and notes there by other means.
 * An asset replaces the earlier one with its title or its published id.
 */
export function mergedWith(set: AchievementSet, earlier: AchievementSet): AchievementSet {
  const everyAsset = [set, earlier].flatMap(({ achievements, leaderboards }) => [...achievements, ...leaderboards]);
  let lastId = everyAsset.reduce((most, { id }) => Math.max(most, id), FIRST_LOCAL_ID);
  const merge = <Kind extends Asset>(fresh: readonly Kind[], old: readonly Kind[]): Kind[] => {
    const [titles, ids] = [new Set(fresh.map(({ title }) => title)), new Set(fresh.map(({ id }) => id))];
    const isPublished = (id: number): boolean => id > 0 && id < FIRST_LOCAL_ID;
    const kept = old.filter(({ title, id }) => !titles.has(title) && !(isPublished(id) && ids.has(id)));
    return [...fresh, ...kept.map((asset) => (ids.has(asset.id) ? { ...asset, id: ++lastId } : asset))];
  };
  return {
    ...set,
    achievements: merge(set.achievements, earlier.achievements),
    leaderboards: merge(set.leaderboards, earlier.leaderboards),
    notes: [...new Set([...earlier.notes, ...set.notes])],
  };
}
