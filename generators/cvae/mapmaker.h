#pragma once

#include "core/genres/rooms/roomgenerator.h"

namespace tilewright::cvae {

/// Those of every game of rooms, and for a blend its own as well.
std::vector<ParameterInfo> mapParameters(const RoomGame* game);

/// The size that some parameters ask for, if they do.
std::optional<Size> sizeAskedFor(const RoomGame& game, const Parameters& parameters);

/// Lays out maps and fills them with rooms. Outside raw mode it tries several rooms for each place, and makes
/// the doors and the ways between them good.
class MapMaker : public Proposer
{
public:
    /// `takesTurns` says that each game of a blend has a model of its own. Throws InputError if the
    /// parameters do not fit the size or the models.
    MapMaker(const RoomGenerator& generator, const Request& request, bool takesTurns);

    std::vector<Level> propose(std::span<SampleRequest> samples) const override;
    Batching pace() const override { return {.batch = 2}; }

private:
    enum class Blending { Proportions, Turns, Label, Random };

    Level make(SampleRequest& sample) const;
    Floorplan layOut(Random& random) const;
    RoomCode::Blend blendFor(int turn, Random& random) const;
    std::vector<RoomRequest> newRooms(const Floorplan& plan, Random& random) const;
    std::vector<RoomRequest> variedRooms(const Floorplan& plan, const Sketch& parent, Random& random) const;

    const RoomGenerator& m_generator;
    const RoomGame& m_game;
    Sketch m_sketch;
    bool m_raw;
    std::optional<Doors> m_doors;
    Grid<SlotConstraint> m_constraints;
    Range m_rooms;
    double m_loops;
    double m_spread;
    Blending m_blending = Blending::Proportions;
    std::vector<double> m_weights;
};

} // namespace tilewright::cvae
