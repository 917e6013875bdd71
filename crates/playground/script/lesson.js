// Shows a part of the lesson beside the work. The build has made each part from docs/lesson.md, with
// a link in the place of each transcript.
import { byId } from "page/dom.js";
import { lessonTerm } from "./catalogue.js";
import { workOf } from "./work.js";
/** @import { Desk } from "./desk.js" */

/** @param {Desk} desk */
export function followLesson(desk) {
  const parts = [...byId("lesson-text").querySelectorAll("section")];
  desk.follow(({ lesson }) => {
    const at = Number(lesson) - 1;
    byId("lesson").hidden = at < 0;
    if (at < 0 || !parts[at].hidden) return;
    parts.forEach((part, index) => (part.hidden = index !== at));
    byId("lesson-text").scrollTop = 0;
    byId("lesson-place").textContent = `${at + 1} of ${parts.length}`;
    byId("previous").setAttribute("aria-disabled", String(at === 0));
    byId("next").setAttribute("aria-disabled", String(at === parts.length - 1));
  });
  for (const [id, stride] of Object.entries({ previous: -1, next: 1 }))
    byId(id).addEventListener("click", () => {
      const part = lessonTerm(Number(desk.work.lesson) + stride);
      if (part) desk.open({ work: workOf(part) });
    });
  byId("close-lesson").addEventListener("click", () => desk.change({ lesson: "" }));
}
