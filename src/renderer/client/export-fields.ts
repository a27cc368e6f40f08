import { persistInSettings } from './persisted'

/** The fields of the Export form. The Library reads them too, so that its advice suits the chosen format. */
export const exportFields = persistInSettings('export')
