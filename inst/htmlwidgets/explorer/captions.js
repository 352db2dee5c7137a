// What a saved view says under its key, since it has no panel and no controls beside it.
import { counted } from "./dom.js";
import { filterText } from "./filters.js";
import { tallyText, totalOf } from "./selection.js";

/**
 * @param {import("./panel.js").Context} context
 * @param {boolean} isZoomed
 * @returns {string[]}
 */
export function captionsOf({ data, members, state, selection }, isZoomed) {
  const { search, filters, found, foundTallies } = selection;
  const captions = filters.map(
    (filter) => `Filter: ${filterText(members.columns[filter.column], filter)}`,
  );
  if (search) {
    const how = search.where.length > 0 ? `${search.where.join(" or ")} ${search.how} ` : "";
    captions.unshift(`Search: ${how}\u201c${state.query.trim()}\u201d`);
  }
  if (found)
    captions.push(
      `Found: ${tallyText(totalOf(foundTallies))} of ${counted(members.count, "observation")}`,
    );
  if (state.selected.size > 0)
    captions.push(`Outlined in red: ${counted(state.selected.size, "selected cell")}`);
  if (state.picked.size > 0)
    captions.push(`Ringed in red: ${counted(state.picked.size, "selected observation")}`);
  if (isZoomed) captions.push("The view is zoomed in, and may leave out cells");
  return [...captions, ...data.notes];
}
