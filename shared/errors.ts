/** A refusal whose message is written for the user. The command exits with 2 on it. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

const REASON_BY_CODE: Record<string, string> = {
  EACCES: 'access is denied',
  EPERM: 'the system does not permit it',
  ENOENT: 'it no longer exists',
  ENOTDIR: 'part of its path is not a folder',
  EISDIR: 'it is a folder',
  EEXIST: 'something else is already there',
  ENOTEMPTY: 'the folder is not empty',
  ELOOP: 'it is a symbolic link',
  ENAMETOOLONG: 'its path is too long',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EROFS: 'the disk is read-only',
  EXDEV: 'it is on another drive',
  EBUSY: 'it is in use',
  EMLINK: 'it has too many hard links',
  EMFILE: 'too many files are open',
  EFBIG: 'it is too large for this drive',
  ENOTSUP: 'this drive does not support it',
  ENOSYS: 'this system does not support it',
  EIO: 'the drive reported an input/output error',
  ESTALE: 'the network drive has gone away',
  ENOTCONN: 'the drive is not connected',
};

export function errorCode(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | null)?.code;
  return typeof code === 'string' ? code : undefined;
}

/** The cause of a failure in plain words, to follow a colon. */
export function describeError(error: unknown): string {
  return REASON_BY_CODE[errorCode(error) ?? ''] ?? (error instanceof Error ? error.message : String(error));
}
