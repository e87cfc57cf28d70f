#include "core/genres/rooms/roommapgenre.h"

#include "core/pipeline/repairsearch.h"

namespace tilewright {
namespace {

class RoomMapGenre : public Genre
{
public:
    Size sizeStep(const Game& game) const override { return game.info().roomSize; }

    /// One changed cell would be a hole in a wall where a whole door belongs.
    std::optional<CheckedLevel> repair(const RepairSearch& search) const override
    {
        return search.byTheGame();
    }

    std::optional<CheckedLevel> tune(const CheckedLevel& /*start*/, const Tuning& /*tuning*/) const override
    {
        return std::nullopt;
    }

    /// The edge of a map is void and outer walls by turns, which is no frame.
    Sketch framedLike(const Game& /*game*/, const Request& request,
                      std::span<const Example> /*examples*/) const override
    {
        return request.sketch;
    }

    Route route() const override { return Route::None; }

    Presentation presentation() const override
    {
        return {.thumbnail = Presentation::Thumbnail::Smooth, .narrowestCard = 170};
    }
};

} // namespace

const Genre& roomMapGenre()
{
    static const RoomMapGenre genre;
    return genre;
}

} // namespace tilewright
