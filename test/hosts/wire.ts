/** What the scripted model does next: a shell command, any other tool, or its last words. */
export type Move = string | { tool: string; input: object } | { say: string };

export interface Conversation {
  /** All the text that the user's side has sent, with whatever the program added to it. */
  prompt: string;
  /** The output of each tool call so far. */
  outputs: string[];
}

interface Item {
  type?: string;
  role?: string;
  text?: string;
  content?: string | Item[];
  output?: string | Item[];
}

export interface RequestBody {
  model?: string;
  tools?: unknown[];
  messages?: Item[];
  input?: Item[];
}

type ServerEvent = { type: string } & Record<string, unknown>;

/** One provider's HTTP format. */
export interface Wire {
  /** Undefined for a side call, such as one for a title, which is no part of the script. */
  read(body: RequestBody): Conversation | undefined;
  reply(move: Move, id: string, body: RequestBody): ServerEvent[];
  error(status: number): object;
}

/** The tokens that every reply claims. */
export const TOKENS = { input_tokens: 100, output_tokens: 10 };

const ERRORS: Record<number, { type: string; message: string }> = {
  401: { type: "authentication_error", message: "invalid API key" },
  404: { type: "not_found_error", message: "no such model" },
  429: { type: "rate_limit_error", message: "rate limit exceeded" },
};
const errorFor = (status: number) => ERRORS[status] ?? { type: "api_error", message: "internal error" };

function textOf(content: string | Item[] = ""): string {
  if (typeof content === "string") return content;
  return content.map((part) => part.text ?? `[${part.type}]`).join("\n");
}

const anthropic: Wire = {
  read({ tools = [], messages = [] }) {
    if (tools.length === 0) return undefined;
    const blocks = messages
      .filter(({ role }) => role === "user")
      .flatMap(({ content = [] }): Item[] => (typeof content === "string" ? [{ text: content }] : content));
    return {
      prompt: textOf(blocks.filter((block) => block.text)),
      outputs: blocks.filter(({ type }) => type === "tool_result").map(({ content }) => textOf(content)),
    };
  },
  reply(move, id, { model }) {
    const next = typeof move === "string" ? { tool: "Bash", input: { command: move } } : move;
    const [content_block, delta, stop_reason] =
      "say" in next
        ? [{ type: "text", text: "" }, { type: "text_delta", text: next.say }, "end_turn"]
        : [
            { type: "tool_use", id: `toolu_${id}`, name: next.tool, input: {} },
            { type: "input_json_delta", partial_json: JSON.stringify(next.input) },
            "tool_use",
          ];
    const message = {
      id: `msg_${id}`,
      type: "message",
      role: "assistant",
      model,
      content: [],
      usage: TOKENS,
    };
    return [
      { type: "message_start", message },
      { type: "content_block_start", index: 0, content_block },
      { type: "content_block_delta", index: 0, delta },
      { type: "content_block_stop", index: 0 },
      { type: "message_delta", delta: { stop_reason }, usage: TOKENS },
      { type: "message_stop" },
    ];
  },
  error: (status) => ({ type: "error", error: errorFor(status) }),
};

const openai: Wire = {
  read: ({ input = [] }) => ({
    prompt: input
      .filter(({ role }) => role === "user")
      .map(({ content }) => textOf(content))
      .join("\n"),
    outputs: input.filter(({ type }) => type?.endsWith("_call_output")).map(({ output }) => textOf(output)),
  }),
  reply(move, id) {
    // By default Codex hands a command back unfinished after ten seconds.
    const next =
      typeof move === "string" ? { tool: "exec_command", input: { cmd: move, yield_time_ms: 30_000 } } : move;
    const item =
      "say" in next
        ? { type: "message", role: "assistant", content: [{ type: "output_text", text: next.say }] }
        : {
            type: "function_call",
            call_id: `call_${id}`,
            name: next.tool,
            arguments: JSON.stringify(next.input),
          };
    const usage = { ...TOKENS, total_tokens: TOKENS.input_tokens + TOKENS.output_tokens };
    return [
      { type: "response.created", response: { id: `resp_${id}` } },
      { type: "response.output_item.done", item },
      { type: "response.completed", response: { id: `resp_${id}`, usage } },
    ];
  },
  error: (status) => ({ error: errorFor(status) }),
};

export const WIRES: Record<string, Wire> = { "/v1/messages": anthropic, "/v1/responses": openai };
