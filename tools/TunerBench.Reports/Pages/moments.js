// What the pages share about a moment: a frame or an event, with its times in seconds.
const endOf = (moment) => moment.end ?? moment.t;
const rfOf = ({ rf: [watts, swr, r, x] }) => ({ watts, swr, r, x });
