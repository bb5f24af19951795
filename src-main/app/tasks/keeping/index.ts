export const keepingComputeTasks = {};

export const keepingWriteTasks = {};
