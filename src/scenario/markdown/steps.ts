// From the blocks of one test to its steps.

import { outputOf, valuesOf } from "../../wording/arguments.ts";
import { plainlyActs, plainlyExpects, senseOf } from "../../wording/clauses.ts";
import { type Keywords, keywordOf } from "../../wording/keywords.ts";
import { refuseOver } from "../../wording/limits.ts";
import { isExpecting, isVerdict, partTitle, type Role } from "../../wording/roles.ts";
import { type Reading, readSentence, type WrittenStep } from "../../wording/sentence.ts";
import { HANDLES_CONTROL } from "../../wording/vocabulary.ts";
import { type Block, blockOf, DEPTH, endsInColon, withDescendants } from "./block.ts";
import { isGroupTitle, roleOfLead, stepInHeading } from "./leads.ts";
import { looksLikeCommand, scriptOf } from "./script.ts";

const NOTHING = /^(?:-|none|n\/a|无|なし|없음|ninguna|nenhuma?|aucune?|keine|нет)?\.?$/i;
const LEADS_TO_OUTPUT = /\b(?:outputs?|prints?|returns?|see|get|response)\b[\w ]{0,24}:$/i;

export class StepReader {
  readonly steps: WrittenStep[] = [];
  /** The blocks that are in a step, or lead into one. */
  readonly used = new Set<Block>();
  readonly #tasks = new Set<WrittenStep>();
  readonly #labelled = new Set<WrittenStep>();
  /** The places among the steps at which a section begins. */
  readonly #starts: number[] = [];
  #hasActed = false;
  /** The test has no list of actions, so its paragraphs are its steps. */
  readonly #isProse: boolean;
  readonly #hasItems: boolean;

  constructor(
    blocks: Block[],
    readonly keywords: Keywords,
  ) {
    const listsActions = (block: Block): boolean =>
      block.role === "steps" ||
      (block.role === undefined &&
        (block.kind === "item" || (!isExpecting(roleOfLead(block)) && block.children.some(listsActions))));
    this.#isProse = !blocks.some(listsActions);
    this.#hasItems = withDescendants(blocks).some(({ kind }) => kind === "item");
    this.#readAll(blocks, undefined);
    this.#settle();
  }

  /** Decides on the steps whose words did not tell, now that what follows them is known. */
  #settle(): void {
    const begun = this.steps.findIndex(({ isContext }) => !isContext);
    for (const [at, step] of this.steps.entries()) {
      if (!step.isUnclear || step.isContext) continue;
      const end = Math.min(at + 9, this.#starts.find((start) => start > at) ?? Infinity);
      const next = this.steps.slice(at + 1, end).find(({ isExpectation }) => isExpectation);
      const isLed = next !== undefined && this.#labelled.has(next);
      // A box is ticked for something seen. It may take an action too, as nothing says that it does not.
      if (!isLed && this.#tasks.has(step)) Object.assign(step, { isExpectation: true, action: step.text });
      step.isUnclear = !isLed && !step.isExpectation && at > begun;
    }
  }

  #reading(
    { body, isTask }: Pick<Block, "body" | "isTask">,
    role: Role | undefined,
    hasActed = this.#hasActed,
  ): Reading {
    const setting = { role, previous: this.steps.at(-1), keywords: this.keywords };
    return readSentence(partTitle(body) || body, {
      ...setting,
      expectsOutcome: hasActed || isTask === true,
    });
  }

  /** What a block adds to the words of the step that it stands under. */
  #wordsOf(block: Block, expects: boolean): string {
    this.used.add(block);
    if (block.kind === "table") return valuesOf(block.rows ?? [], true);
    if (block.kind === "code") return expects ? outputOf(block.rows?.flat() ?? []) : block.text;
    return this.#joined(block.text, block.children, expects);
  }

  #joined(text: string, blocks: Block[], expects: boolean): string {
    const words = blocks.map((block, at) => {
      const joint = block.kind === "item" && blocks[at - 1]?.kind === "item" ? "; " : " ";
      return joint + this.#wordsOf(block, expects);
    });
    return (text + words.join("")).trim();
  }

  #push(step: WrittenStep): void {
    refuseOver(step.line, step.text.length, "characters");
    refuseOver(step.line, this.steps.push(step), "steps");
    this.#hasActed ||= !step.isContext;
  }

  /** Makes a step of `block`, with the details that stand `within` it. */
  #add(block: Block, role: Role | undefined, within: Block[], own = this.#reading(block, role)): void {
    this.used.add(block);
    const expects = own.isExpectation || LEADS_TO_OUTPUT.test(block.text);
    const rest = this.#joined("", within, expects);
    const longer = (words: string): string => `${words} ${rest}`.trim();
    const text = longer(block.text);
    if (NOTHING.test(longer(block.body)) || (isVerdict(text) && /\w.*[/☐□|].*\w/.test(text))) return;
    const reading = { ...own, isUnclear: own.isUnclear && (rest !== "" || !endsInColon(block)) };
    if (expects && !own.isExpectation && rest)
      Object.assign(reading, { isExpectation: true, action: block.body, outcome: rest });
    else if (own.outcome !== undefined || (own.isExpectation && block.body !== block.text))
      reading.outcome = longer(own.outcome ?? block.body);
    else if (!own.isExpectation && !own.isContext && block.body !== block.text)
      reading.action = longer(block.body);
    const step = { text, line: block.line, ...reading };
    this.#push(step);
    if (block.isTask) this.#tasks.add(step);
    if (isExpecting(role) || keywordOf(text, this.keywords)?.meaning === "then") this.#labelled.add(step);
  }

  /** Whether something nested in a step is a step of its own, and not a detail of that one. */
  #standsAlone(block: Block, parent: Reading): boolean {
    if (block.role) return block.role !== "data" || block.kind === "heading";
    if (block.kind === "code" || block.kind === "table") return false;
    const keyword = /^\P{Ll}/u.test(block.body) && keywordOf(block.body, this.keywords)?.meaning;
    if (keyword === "when" || keyword === "then") return true;
    if (parent.isExpectation && parent.action === undefined)
      return HANDLES_CONTROL.test(block.body) || block.children.some(({ role }) => isExpecting(role));
    const own = this.#reading(block, parent.isContext ? "given" : undefined, true);
    return own.isExpectation || block.children.some((child) => this.#standsAlone(child, own));
  }

  #readStep(block: Block, role: Role | undefined): void {
    const { children } = block;
    const isLabel =
      NOTHING.test(block.body) ||
      (!isExpecting(role) && isGroupTitle(block)) ||
      (block.kind === "text" && children[0]?.kind === "item" && !/["“«\d]/.test(block.body));
    if (isLabel) {
      this.used.add(block);
      const lead = roleOfLead(block) ?? role;
      if (
        block.kind === "text" &&
        !NOTHING.test(block.body) &&
        (plainlyActs(block.body) || /\b(?:not|no)\b|n['’]t/i.test(block.body))
      )
        this.#add(block, role, children);
      else this.#readAll(children, lead);
      return;
    }
    const own = this.#reading(block, role);
    const at = children.findIndex((child) => this.#standsAlone(child, own));
    this.#add(block, role, at === -1 ? children : children.slice(0, at), own);
    if (at !== -1) this.#readAll(children.slice(at), role === "steps" ? undefined : role, true);
  }

  /** With `isCommand`, it is a step even if no comment in it says what to expect. */
  #readCode(block: Block, role: Role | undefined, isCommand: boolean): void {
    if (role === "expected" || (role === "checks" && !looksLikeCommand(block))) {
      this.#add(blockOf("text", "", block.line), "expected", [block]);
      return;
    }
    const parts = scriptOf(block);
    if (role === "given" || role === "note" || !(isCommand || parts.some(({ role }) => role === "expected")))
      return;
    this.used.add(block);
    for (const part of parts) {
      if (part.role === "expected") this.#add(part, part.role, []);
      else this.#push({ text: part.text, line: part.line, isExpectation: false });
    }
  }

  /** Whether a paragraph is a step. One that only tells the reader about the test is not. */
  #isStep(block: Block, role: Role | undefined, isBesideList: boolean): boolean {
    if (block.role) return block.role !== "note";
    if (!role && !this.#isProse && !this.#hasActed && block.children.length === 0) return false;
    const expects = plainlyExpects(block.body) || keywordOf(block.body, this.keywords)?.meaning === "then";
    if (
      this.#hasActed &&
      block.children[0]?.kind === "code" &&
      (senseOf(block.body) === "statement" || LEADS_TO_OUTPUT.test(block.text))
    )
      return true;
    if (
      block.children.length > 0 &&
      (expects || plainlyActs(block.body) || block.children[0]?.kind === "item")
    )
      return true;
    if (role === "given" || role === "note") return role === "given" && !isBesideList;
    if (role)
      return (
        !isBesideList ||
        (expects && this.#hasActed && this.steps.at(-1)?.isExpectation !== true) ||
        (role !== "steps" && /["“«]/.test(block.body))
      );
    const hasKeyword = keywordOf(block.body, this.keywords) !== undefined;
    if (this.#isProse && (!this.#hasItems || hasKeyword || plainlyActs(block.body))) return true;
    return this.#hasActed && (expects || hasKeyword || /^(?:[→⇒✅✓✔]|[-=]>)/.test(block.text));
  }

  #readAll(blocks: Block[], inherited: Role | undefined, isNested = false): void {
    const isBesideList = blocks.some(
      ({ kind, role, children: [first] }) => !role && (kind === "text" ? first?.kind : kind) === "item",
    );
    for (const [at, block] of blocks.entries()) {
      const role = block.role ?? inherited;
      if (block.isVoid) continue;
      if (block.kind === "heading") this.#readSection(block, inherited);
      else if (role === "about" || role === "data") {
        this.#readAll(
          block.children.filter((child) => child.role || child.kind === "heading"),
          role,
        );
      } else if (block.kind === "code")
        this.#readCode(
          block,
          role,
          !isBesideList && (role !== undefined || blocks[at + 1]?.role === "expected"),
        );
      else if (block.kind === "table") this.#readTable(block, role);
      else if (block.kind === "item" || isNested || this.#isStep(block, role, isBesideList))
        this.#readStep(block, role);
      else this.#readAll(block.children, role);
    }
  }

  #readTable(block: Block, role: Role | undefined): void {
    if (!isExpecting(role)) return;
    const [head = [], ...body] = block.rows ?? [];
    this.used.add(block);
    for (const [at, cells] of body.entries()) {
      const text = cells.flatMap((cell, column) => (cell ? `${head[column]}: ${cell}` : [])).join("; ");
      this.#add(blockOf("item", text, block.line + at + 2, "expected"), "expected", []);
    }
  }

  #readSection(heading: Block, inherited: Role | undefined): void {
    const kept = heading.isCase || inherited === "about" || inherited === "data" ? undefined : inherited;
    const role = roleOfLead(heading) ?? kept;
    // Criteria under a heading of their own are about the whole test, and not the steps just before them.
    if (!role || (role === "checks" && (heading.depth ?? 0) < DEPTH.row))
      this.#starts.push(this.steps.length);
    const step = stepInHeading(heading);
    if (step) this.#add({ ...heading, body: step }, "steps", []);
    this.#readAll(heading.children, role);
  }
}
