// Plays a driver: sends its arguments and environment to a unix socket and prints the reply.
import { connect } from "node:net";

const [path = "", ...args] = process.argv.slice(2);
const socket = connect(path);
socket.write(`${JSON.stringify({ args, env: process.env })}\n`);
socket.pipe(process.stdout);
