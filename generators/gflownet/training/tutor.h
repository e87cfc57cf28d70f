#pragma once

#include "core/generator.h"
#include "generators/layouts/critic.h"

namespace tilewright::gflownet {

/// Shows a network what a well-made level of one size is. Safe to share between threads.
class Tutor
{
public:
    /// For a game that has layout hints, and can be played.
    Tutor(const Game& game, Size size, ThreadPool& workers);

    layouts::Flaws flawsOf(const CheckedLevel& playable) const { return m_critic.judge(playable); }
    CheckedLevel tidied(CheckedLevel playable) const;
    /// A level from the game's best search. It need not be playable.
    Level searched(Random random) const;

private:
    const Game& m_game;
    layouts::Critic m_critic;
    Request m_request;
    std::unique_ptr<Generator> m_generator;
    std::unique_ptr<Proposer> m_search;
};

} // namespace tilewright::gflownet
