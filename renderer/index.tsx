import './app/ipc.ts';
