export * from './cone';
