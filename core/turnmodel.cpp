#include "core/turnmodel.h"

#include <algorithm>
#include <bit>

namespace tilewright {
namespace {

Input inputFor(Buttons held)
{
    return static_cast<Input>(std::min(std::countr_zero(held), static_cast<int>(Input::Wait)));
}

} // namespace

TurnModel::TurnModel(std::unique_ptr<Playthrough> game, const Level& level) : m_game(std::move(game))
{
    Fixed fixed{level};
    std::string letters;
    for (const Buttons held :
         std::initializer_list<Buttons>{0, LeftButton, UpButton, RightButton, DownButton}) {
        const auto letter = m_game->moveFor(inputFor(held));
        if (letter && letters.find(*letter) == std::string::npos) {
            letters += *letter;
            fixed.actions.push_back(held);
        }
    }
    m_fixed = std::make_shared<const Fixed>(std::move(fixed));
}

TurnModel::TurnModel(const TurnModel& other) : m_game(other.m_game->clone()), m_fixed(other.m_fixed) {}

void TurnModel::assign(const ForwardModel& other)
{
    m_game = static_cast<const TurnModel&>(other).m_game->clone();
}

void TurnModel::advance(Buttons held)
{
    if (const auto letter = m_game->moveFor(inputFor(held)))
        m_game->move(*letter);
}

} // namespace tilewright
