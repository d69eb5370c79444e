/**
 * Whether Deno allows this without a prompt. Deploy Classic has lacked
 * `querySync`, and never prompts, so there the attempt itself decides.
 */
export function isGranted(permission: Deno.PermissionDescriptor): boolean {
  const state = Deno.permissions?.querySync?.(permission).state;
  return state === undefined || state === "granted";
}
