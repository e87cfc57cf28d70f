#include "core/genres/puzzle/puzzlegenre.h"

#include "core/pipeline/localsearch.h"
#include "core/pipeline/repairsearch.h"

namespace tilewright {
namespace {

class PuzzleGenre : public Genre
{
public:
    std::optional<CheckedLevel> searchNear(const CheckedLevel& broken, const Locks& locks, Verifier& verifier,
                                           Random& random) const override
    {
        return mendByRandomEdits(broken, locks, verifier, random);
    }

    std::optional<CheckedLevel> repair(const RepairSearch& search) const override
    {
        if (auto repaired = search.orBySingleChange(search.byTheGameSparingly()))
            return repaired;
        return search.byLocalSearch();
    }

    Presentation presentation() const override { return {.wallsCastShadows = true, .marksChanges = true}; }
};

} // namespace

const Genre& puzzleGenre()
{
    static const PuzzleGenre genre;
    return genre;
}

} // namespace tilewright
