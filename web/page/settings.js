// The screens, the languages, and the display's size, ROM and glass.

import { ask, button, byId, offer, part, tabs } from "./dom.js";
import { catalogue, edit, glass, store, turnTo, watch } from "./store.js";

/** @param {string} id */
const select = (id) => byId(id, HTMLSelectElement);

for (const [id, key] of Object.entries({ size: "size", rom: "rom", "module-id": "module" })) {
  select(id).onchange = () => edit([{ edit: "setting", key, value: select(id).value }]);
}
select("locale").onchange = () => {
  const locale = select("locale").value;
  turnTo(() => ({ locale }));
};
button("add-screen").onclick = async () => {
  const name = await ask("The new screen's name", "screen");
  if (name) edit([{ edit: "add-screen", name, lines: [] }]);
};
button("rename-screen").onclick = async () => {
  const name = await ask("The screen's name", store.state.screen);
  if (name) edit([{ edit: "rename-screen", name }]);
};
button("remove-screen").onclick = () => {
  edit([{ edit: "remove-screen" }]);
  // This button may be about to go.
  button("add-screen").focus();
};
button("add-locale").onclick = async () => {
  const locale = await ask("The language's code, such as de, ru or pt-BR");
  if (locale) edit([{ edit: "add-language", locale }]);
};

watch(() => {
  const { display } = store.view;
  for (const id of ["readable", "settings", "glyph-card", "value-card"]) part(id).hidden = !display;
  if (!display) return;
  const named = (/** @type {string[]} */ ids) => ids.map((id) => ({ id }));
  tabs(part("screens"), display.screens, store.state.screen, (screen) => turnTo(() => ({ screen, ticks: 0 })));
  offer(select("locale"), named(display.locales), store.state.locale);
  offer(select("size"), named(catalogue.sizes), display.size);
  offer(
    select("rom"),
    catalogue.roms.map(({ id, about }) => ({ id, label: `${id}: ${about}` })),
    display.rom,
  );
  offer(select("module-id"), catalogue.modules, display.module);
  button("remove-screen").hidden = display.screens.length < 2;
  // A value's control belongs near the display that it moves.
  const cards = [part("glyph-card"), part("value-card")];
  const [first, second] = display.values.length > 0 ? cards.reverse() : cards;
  if (second && first?.nextElementSibling !== second) first?.after(second);
  for (const [index, name] of ["glass", "unlit", "lit"].entries()) {
    part("dots").style.setProperty(`--${name}`, glass().colours[index] ?? "");
  }
});
