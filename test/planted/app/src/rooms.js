export const ROOMS = [
  {
    id: "alder",
    name: "Alder",
    seats: 4,
    rate: 2000,
    picture: "alder.svg",
    equipment: ["Screen", "Whiteboard"],
    about:
      "A quiet room on the courtyard side, with a round table and soft chairs. It suits interviews, reviews and calls that need a closed door, and it is the nearest room to the front desk and the kitchen.",
  },
  {
    id: "birch",
    name: "Birch",
    seats: 8,
    rate: 3000,
    picture: "birch.svg",
    equipment: ["Screen", "Video calls"],
    about:
      "A bright corner room with a camera that takes in the whole table. Teams with remote colleagues like it for planning days, and the blinds close fully when the afternoon sun reaches the screen.",
  },
  {
    id: "cedar",
    name: "Cedar",
    seats: 20,
    rate: 5000,
    picture: "cedar.svg",
    equipment: ["Projector", "Whiteboard", "Hearing loop", "Lectern", "Two microphones"],
    about:
      "Our largest room takes up most of the top floor. Its tables fold away, so it can be set out as a boardroom, a classroom or a small theatre, and its doors open on to the roof terrace.",
  },
];

export const findRoom = (id) => ROOMS.find((room) => room.id === id);

export function searchRooms(text) {
  const wanted = text.trim().toLowerCase();
  return ROOMS.filter((room) => [room.name, ...room.equipment].join(" ").toLowerCase().includes(wanted));
}
