#include "generators/elites/styles.h"

#include "generators/elites/layoutbreeder.h"
#include "generators/layouts/critic.h"

namespace tilewright::elites {
namespace {

class LayoutStyle : public LevelStyle
{
public:
    LayoutStyle(const Game& game, const Request& request)
        : m_game(game)
        , m_critic(game, request.size(), request.forbidden)
        , m_forbidden(request.forbidden)
        , m_area(request.size().area())
    {}

    Allowance allowance() const override { return {Budget::quick(), 250 + 7 * m_area}; }

    std::unique_ptr<Breeder> breeder(const Sketch& sketch, Random& random) const override
    {
        return std::make_unique<LayoutBreeder>(m_game, m_critic.layout(), sketch, m_forbidden, random);
    }

    Flaws flawsOf(const CheckedLevel& playable, const Locks& locks, double leniency,
                  double enough) const override
    {
        return m_critic.judge(playable, locks, leniency, enough);
    }

private:
    const Game& m_game;
    layouts::Critic m_critic;
    TileMask m_forbidden;
    int m_area;
};

} // namespace

std::unique_ptr<LevelStyle> styleFor(const Game& game, const Request& request)
{
    auto own = game.ownStyle(request);
    return own ? std::move(own) : std::make_unique<LayoutStyle>(game, request);
}

} // namespace tilewright::elites
