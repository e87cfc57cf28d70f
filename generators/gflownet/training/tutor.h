#pragma once

#include "core/craft/levelstyle.h"
#include "core/generator.h"

namespace tilewright::gflownet {

/// Shows a network what a well-made level of one size is. Safe to share between threads.
class Tutor
{
public:
    /// For a game that has a style, and can be played.
    Tutor(const Game& game, Size size, ThreadPool& workers);

    Flaws flawsOf(const CheckedLevel& playable) const;
    CheckedLevel tidied(const CheckedLevel& playable) const;
    /// A level from the game's best search. It need not be playable.
    Level searched(Random random) const;

private:
    const Game& m_game;
    Request m_request;
    std::unique_ptr<LevelStyle> m_style;
    std::unique_ptr<Generator> m_generator;
    std::unique_ptr<Proposer> m_search;
};

} // namespace tilewright::gflownet
