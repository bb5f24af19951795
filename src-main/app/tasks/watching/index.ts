export const watchingComputeTasks = {};

export const watchingWriteTasks = {};
