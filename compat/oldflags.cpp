#include "compat/oldflags.h"

#include "core/genres/boards/boardgenre.h"
#include "core/genres/puzzle/puzzlegenre.h"
#include "core/genres/rooms/roommapgenre.h"
#include "core/genres/sidescroller/sidescrollergenre.h"

namespace tilewright::compat {

const Genre& genreOfFlags(const GameInfo& info)
{
    if (info.hasRooms())
        return roomMapGenre();
    return info.hasBoards ? boardGenre() : info.scrolls ? sideScrollerGenre() : puzzleGenre();
}

GameInfo withFlagsOf(const Genre& genre, GameInfo info)
{
    info.scrolls |= &genre == &sideScrollerGenre();
    info.hasBoards |= &genre == &boardGenre();
    return info;
}

MethodInfo withFlagsInStep(MethodInfo info)
{
    for (const auto& [flag, source] : {std::pair(&info.usesScripts, LearnsFrom::Evolution),
                                       {&info.usesCorpus, LearnsFrom::Rooms},
                                       {&info.usesBoards, LearnsFrom::Boards},
                                       {&info.usesExamples, LearnsFrom::ExampleLevels},
                                       {&info.needsNothing, LearnsFrom::Nothing}}) {
        if (*flag && info.learnsFrom == LearnsFrom::Solver)
            info.learnsFrom = source;
        *flag |= info.learnsFrom == source;
    }
    return info;
}

} // namespace tilewright::compat
