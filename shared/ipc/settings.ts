import { z } from 'zod';
import { settingsSchema } from '../settings/schema.ts';
import type { Settings } from '../settings/settings.ts';
import { takes } from './declare.ts';

export const settingsCalls = {
  'settings.get': takes(z.void()).gives<Settings>(),
  'settings.update': takes(settingsSchema.omit({ window: true }).partial()).gives<Settings>(),
  'settings.cacheBytes': takes(z.void()).gives<number>(),
  'settings.clearCache': takes(z.void()).gives<void>(),
};

export interface SettingsEvents {
  'settings.changed': Settings;
}
