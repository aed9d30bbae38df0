/** What a terminal can do, from its stream and its environment. */
import { EDITORS } from '../links';

export type ColorLevel = 0 | 1 | 2 | 3;

export type Environment = Readonly<Record<string, string | undefined>>;

/** What is asked of a stream. Any writable stream will do, and one that is no terminal is taken for a pipe. */
export interface Stream {
  isTTY?: boolean;
  columns?: number;
  getColorDepth?(environment?: object): number;
  write?: unknown;
}

const LINKING_PROGRAMS = ['iTerm.app', 'WezTerm', 'ghostty', 'Hyper', 'zed', 'WarpTerminal', 'rio'];
const LINKING_TERMS = /^(?:xterm-kitty|xterm-ghostty|alacritty|foot|wezterm|contour)/;
/** The folders that Microsoft's own builds of VS Code are installed in. */
const VS_CODE_FOLDER =
  /[/\\](?:(?:Visual Studio|Microsoft VS) Code[^/\\]*|(?:share|snap|opt)\/(?:visual-studio-)?code(?:-insiders)?)[/\\]/;
const REMOTE_VARIABLES = ['SSH_CONNECTION', 'WSL_DISTRO_NAME', 'REMOTE_CONTAINERS', 'CODESPACES'];

export interface Screen {
  level: ColorLevel;
  /** In cells; `Infinity` where text does not wrap. */
  width: number;
  links: boolean;
  /** The template of a link to a file; with none, a `file:` URL. */
  editor?: string;
  colorScheme: 'light' | 'dark';
}

/** What the user has set, which is then not detected. */
type Chosen = Partial<Omit<Screen, 'level'>> & { colors?: boolean | number };

export function screenOf(stream: Stream, environment: Environment, chosen: Chosen): Screen {
  const { colors } = chosen;
  const detected =
    colors === undefined || colors === true ? detectColors(stream, environment) : Number(colors);
  const level = (colors === true ? detected || 1 : detected) as ColorLevel;
  const editor = chosen.editor ?? detectEditor(environment);
  return {
    level,
    editor,
    width: chosen.width ?? detectWidth(stream),
    links:
      chosen.links ??
      ((colors === undefined || level > 0) && detectLinks(stream, environment, level, editor)),
    colorScheme: chosen.colorScheme ?? detectColorScheme(environment),
  };
}

/** `FORCE_COLOR`, then `NO_COLOR`, then the stream. */
function detectColors(stream: Stream, environment: Environment): ColorLevel {
  const forced = environment.FORCE_COLOR;
  if (forced === undefined) return environment.NO_COLOR ? 0 : streamColors(stream, environment);
  if (forced === '2' || forced === '3') return Number(forced) as ColorLevel;
  return forced === '' || forced === '1' || forced.toLowerCase() === 'true' ? 1 : Number(forced) > 3 ? 3 : 0;
}

function streamColors(stream: Stream, environment: Environment): ColorLevel {
  if (!stream.isTTY) return 0;
  // To Node an empty NO_COLOR counts as set, which its own convention says it must not.
  const depth =
    stream.getColorDepth?.(
      environment.NO_COLOR === '' ? { ...environment, NO_COLOR: undefined } : environment,
    ) ?? 4;
  return depth >= 24 ? 3 : depth >= 8 ? 2 : depth >= 4 ? 1 : 0;
}

/** The columns to wrap at; `Infinity` for a pipe or a file. */
function detectWidth(stream: Stream): number {
  return (stream.isTTY && stream.columns) || Infinity;
}

/** `COLORFGBG` ends with the number of the background's palette colour. */
function detectColorScheme(environment: Environment): 'light' | 'dark' {
  const background = Number(environment.COLORFGBG?.split(';').at(-1));
  return background === 7 || (background >= 9 && background <= 15) ? 'light' : 'dark';
}

/**
 * VS Code opens a `file:` link with no line, so it gets its own scheme. Its forks and remote windows set the same
 * `TERM_PROGRAM`, and there that scheme would open another program, or look on another machine.
 */
function detectEditor(environment: Environment): string | undefined {
  const {
    TERM_PROGRAM: program,
    TERM_PROGRAM_VERSION: version,
    VSCODE_GIT_ASKPASS_MAIN: installed,
  } = environment;
  if (program !== 'vscode' || REMOTE_VARIABLES.some((name) => environment[name])) return undefined;
  if (environment.CURSOR_TRACE_ID || (installed && !VS_CODE_FOLDER.test(installed))) return undefined;
  return version?.endsWith('-insider') ? EDITORS.vscode.replace(':', '-insiders:') : EDITORS.vscode;
}

/**
 * `FORCE_HYPERLINK`, then whether a terminal with colours is known to support OSC 8. A multiplexer hides which
 * terminal it is in.
 */
function detectLinks(
  stream: Stream,
  environment: Environment,
  level: ColorLevel,
  editor: string | undefined,
): boolean {
  const forced = environment.FORCE_HYPERLINK;
  if (forced) return forced !== '0';
  if (level === 0 || !stream.isTTY || environment.CI || environment.TMUX || environment.STY) return false;
  // This terminal finds `file:line:col` in plain text by itself, which a `file:` link would hide.
  if (environment.TERM_PROGRAM === 'vscode') return editor !== undefined;
  return (
    LINKING_PROGRAMS.includes(environment.TERM_PROGRAM ?? '') ||
    LINKING_TERMS.test(environment.TERM ?? '') ||
    environment.WT_SESSION !== undefined ||
    Number(environment.VTE_VERSION) > 5000
  );
}
