/** The name of the function through which a hook calls the method that it wraps. It marks our frames even in a bundle. */
export const HOOK_NAME = 'styledErrorHook';

/** How many frames a hook puts between a method and its caller, the marked one first. */
export const HOOK_FRAMES = 3;
