import path from 'node:path';

/** The variables that move the home folder, the trash and the data folder into `home`. */
export function homeEnvironment(home: string) {
  return {
    HOME: home,
    USERPROFILE: home,
    XDG_DATA_HOME: path.join(home, '.local/share'),
    XDG_CONFIG_HOME: path.join(home, '.config'),
    TWINSWEEP_HOME: path.join(home, '.twinsweep'),
  };
}
