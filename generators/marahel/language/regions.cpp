#include "generators/marahel/language/regions.h"

#include <algorithm>
#include <cmath>

namespace tilewright::marahel {
namespace {

int drawBelow(int low, int high, Random& random)
{
    return high <= low ? low : low + random.below(high - low);
}

void divideEqually(const Divider& divider, Size map, Random& random, std::vector<Region>& regions)
{
    const Size drawn = drawSize(divider.bounds, random);
    const Size counts{std::min(drawn.width, map.width), std::min(drawn.height, map.height)};
    const Size each{map.width / counts.width, map.height / counts.height};
    for (int row = 0; row < counts.height; ++row) {
        for (int column = 0; column < counts.width; ++column) {
            const Cell origin{column * each.width, row * each.height};
            regions.push_back({origin,
                               {column + 1 == counts.width ? map.width - origin.x : each.width,
                                row + 1 == counts.height ? map.height - origin.y : each.height}});
        }
    }
}

std::array<Region, 2> cut(Region piece, bool acrossWidth, int firstLength)
{
    Region second = piece;
    (acrossWidth ? piece.size.width : piece.size.height) = firstLength;
    (acrossWidth ? second.size.width : second.size.height) -= firstLength;
    (acrossWidth ? second.origin.x : second.origin.y) += firstLength;
    return {piece, second};
}

void partition(const Divider& divider, Size map, Random& random, std::vector<Region>& pieces)
{
    const Size least = divider.bounds.low;
    const Size most = divider.bounds.high;
    const auto slackOf = [&](const Region& piece) {
        return Size{piece.size.width - 2 * least.width, piece.size.height - 2 * least.height};
    };
    const auto isOversized = [&](const Region& piece) {
        return piece.size.width > most.width || piece.size.height > most.height;
    };
    // Those that can be halved are kept at the front, so that a pick takes no search.
    int halvable = 0;
    int oversized = 0;
    const auto add = [&](const Region& piece) {
        pieces.push_back(piece);
        oversized += isOversized(piece) ? 1 : 0;
        if (slackOf(piece).longestSide() >= 0)
            std::swap(pieces[halvable++], pieces.back());
    };
    add({{}, map});
    while (halvable > 0 && (std::ssize(pieces) < divider.number || oversized > 0)) {
        const int picked = random.below(halvable--);
        const Region piece = std::exchange(pieces[picked], pieces[halvable]);
        pieces[halvable] = pieces.back();
        pieces.pop_back();
        oversized -= isOversized(piece) ? 1 : 0;

        const Size slack = slackOf(piece);
        const bool acrossWidth = slack.width > 0 && slack.height > 0 ? random.chance(0.5)
                                 : slack.width == 0 && slack.height == 0
                                     ? piece.size.width > piece.size.height
                                     : slack.width > slack.height;
        const int length = acrossWidth ? least.width + random.below(slack.width + 1)
                                       : least.height + random.below(slack.height + 1);
        std::ranges::for_each(cut(piece, acrossWidth, length), add);
    }
    for (size_t i = 0; i < pieces.size(); ++i) {
        while (isOversized(pieces[i])) {
            const bool acrossWidth = pieces[i].size.width > most.width;
            const auto [first, second] =
                cut(pieces[i], acrossWidth, acrossWidth ? least.width : least.height);
            pieces[i] = first;
            pieces.push_back(second);
        }
    }
}

bool overlap(const Region& a, const Region& b)
{
    return a.origin.x < b.origin.x + b.size.width && b.origin.x < a.origin.x + a.size.width &&
           a.origin.y < b.origin.y + b.size.height && b.origin.y < a.origin.y + a.size.height;
}

void sample(const Divider& divider, Size map, Random& random, std::vector<Region>& regions)
{
    const auto draw = [&] {
        const Size drawn = drawSize(divider.bounds, random);
        const Size size{std::min(drawn.width, map.width), std::min(drawn.height, map.height)};
        const Size corner = drawSize({{0, 0}, {map.width - size.width, map.height - size.height}}, random);
        return Region{{corner.width, corner.height}, size};
    };
    // Rectangles that cannot be separated must not take for ever.
    std::int64_t testsLeft = 20'000'000;
    const auto overlapsAnother = [&](const Region& region) {
        testsLeft -= std::ssize(regions);
        return testsLeft > 0 && std::ranges::any_of(regions, [&](const Region& other) {
                   return &other != &region && overlap(region, other);
               });
    };
    const Size least = divider.bounds.low;
    const double crowding = 1.0 * divider.number * divider.number * least.width * least.height / map.area();
    const int trials =
        divider.trials.value_or(static_cast<int>(std::pow(10, std::clamp(crowding, 2.0, 4.0))));
    for (int i = 0; i < divider.number; ++i) {
        regions.push_back(draw());
        for (int trial = 0; trial < trials && overlapsAnother(regions.back()); ++trial)
            regions.back() = draw();
    }
    for (int trial = 0; trial < trials && std::ranges::any_of(regions, overlapsAnother); ++trial) {
        if (Region& region = regions[random.below(divider.number)]; overlapsAnother(region))
            region = draw();
    }
}

} // namespace

Size drawSize(const SizeRange& range, Random& random)
{
    return {drawBelow(range.low.width, range.high.width, random),
            drawBelow(range.low.height, range.high.height, random)};
}

void divide(const Divider& divider, Size map, Random& random, std::vector<Region>& regions)
{
    regions.clear();
    std::array{divideEqually, partition, sample}[static_cast<size_t>(divider.kind)](divider, map, random,
                                                                                    regions);
    random.shuffle(regions);
    regions.resize(std::min<size_t>(regions.size(), divider.number));
}

} // namespace tilewright::marahel
