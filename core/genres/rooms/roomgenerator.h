#pragma once

#include "compat/oldnames.h"
#include "core/generator.h"
#include "core/genres/rooms/corpus.h"

namespace tilewright {

/// All that a room is made from.
struct RoomCode
{
    /// A model with a smaller latent space uses the first values.
    static constexpr int latentSize = 32;
    using Latent = std::array<float, latentSize>;
    /// A weight from 0 to 1 for each game of a blend.
    using Blend = std::vector<float>;

    Latent latent{};
    Doors doors = 0;
    Blend blend;

    static Latent randomLatent(Random& random);
};

/// A generator that makes single rooms on request, from which levels are put together.
class RoomGenerator : public Generator
{
public:
    const RoomGame& game() const override = 0;

    /// These are safe to call from several threads.
    virtual std::vector<Level> decode(std::span<const RoomCode> codes) const = 0;
    virtual RoomCode::Latent encode(const Level& room, Doors doors, const RoomCode::Blend& blend) const = 0;

    /// What it was trained on.
    virtual std::span<const Segment> segments() const = 0;
    virtual int latentSize() const = 0;
};

/// A room to be made, and the codes to try for it.
struct RoomRequest
{
    Cell slot;
    std::vector<RoomCode> codes;
};

/// How many codes are tried for a room, outside raw mode.
inline constexpr int roomAttempts = 8;

/// Gives each slot whichever of its rooms has the doors asked for and meets its neighbours' best.
void fillRooms(const RoomGenerator& generator, std::span<const RoomRequest> requests, Sketch& sketch);

/// Codes that keep the share `likeness`, from 0 to 1, of one's latent vector, and are random in the rest.
RoomRequest requestAround(Cell slot, const RoomCode& code, double likeness, double spread, int attempts,
                          Random& random);
/// Its name in release 0.1.
RoomRequest orderAround(Cell slot, const RoomCode& code, double likeness, double spread, int attempts,
                        Random& random);

/// The blend that gives rooms like this one, or like its locked part: its main game at full weight.
RoomCode::Blend blendOf(const RoomGame& game, const Level& room, const Locks& locks = {});

/// The code that comes nearest to giving a room back.
RoomCode codeOf(const RoomGenerator& generator, const Level& room, Doors doors);

} // namespace tilewright
