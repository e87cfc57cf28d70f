#pragma once

#include "core/genres/rooms/roomgenerator.h"

namespace tilewright {

/// One change to a map of rooms. The level is all the state there is: its doors are where rooms join, and a
/// room's place in latent space is what the encoder makes of it. Each change keeps the locks, and throws
/// InputError if they rule it out.
class MapEdit
{
public:
    /// The sketch must be of whole rooms.
    MapEdit(const RoomGenerator& generator, Sketch sketch, std::uint64_t seed);

    /// The slot may lie just outside the map, which then grows. The room gets a door to one neighbour.
    void addRoom(Cell slot, const RoomCode::Blend& blend);
    void removeRoom(Cell slot);
    void toggleDoor(Cell slot, int direction);
    /// Another room with the same doors.
    void regenerate(Cell slot, const RoomCode::Blend& blend);
    /// The same place in latent space with another game label.
    void reblend(Cell slot, const RoomCode::Blend& blend);
    /// A room on the line from this one to another: `share` of the way, with its own doors.
    void slide(Cell slot, Cell towards, double share);

    const Sketch& result() const { return m_sketch; }
    /// By how many slots the old map has moved, if it grew to the left or upwards.
    Cell shift() const { return m_shift; }

private:
    void growTo(Cell slot);
    bool isLocked(Cell slot) const;
    void requireUnlocked(Cell slot) const;
    RoomCode codeAt(Cell slot) const;
    void changeDoor(Cell slot, int direction, bool open);
    void replace(const RoomRequest& request);

    const RoomGenerator& m_generator;
    const RoomGame& m_game;
    Sketch m_sketch;
    Floorplan m_plan;
    Random m_random;
    Cell m_shift;
};

} // namespace tilewright
