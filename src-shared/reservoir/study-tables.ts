export const STUDY_TABLES = ['observations', 'predictions', 'forecast', 'members', 'permeability'] as const;
