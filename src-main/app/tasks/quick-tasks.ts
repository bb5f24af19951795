export { checkModelText } from './estimators/check-model.ts';
export { modelTemplates, openModel, saveModel } from './estimators/model-files.ts';
export { mapStudy } from './studies/study-tasks.ts';
