export * from './cone';
export * from './portfolio';
export * from './solve';
