#include "games/puzzlescript/language/forks.h"

#include "games/puzzlescript/language/readers.h"

#include <array>

namespace tilewright::puzzlescript {
namespace {

struct ForkWords
{
    std::string_view fork;
    std::string_view kind;
    std::string_view words;
};

constexpr std::string_view plusFork = "PuzzleScript Plus";
constexpr std::string_view nextFork = "PuzzleScript Next";
constexpr std::string_view patternScript = "Pattern:Script and PuzzleScript Next";

constexpr std::array forkWords{
    ForkWords{
        plusFork, "setting",
        "case_sensitive continue_is_level_select custom_font font_size keyhint_color level_select "
        "level_select_lock level_select_solve_symbol level_select_unlocked_ahead "
        "level_select_unlocked_rollover local_radius message_text_align mouse_drag mouse_left mouse_rdrag "
        "mouse_right mouse_rup mouse_up nokeyboard runtime_metadata_twiddling "
        "runtime_metadata_twiddling_debug sitelock_hostname_whitelist sitelock_origin_whitelist "
        "skip_title_screen smoothscreen smoothscreen_debug sprite_size status_line text_controls "
        "text_message_continue tween_easing tween_length tween_snap"},
    ForkWords{nextFork, "setting",
              "allow_undo_level animate_interval author_color debug_switch enable_pause export_options "
              "game_uri level_title_style load_images mouse_clicks show_level_title_in_menu title_color"},
    ForkWords{patternScript, "section", "tags mappings"},
    ForkWords{plusFork, "rule word", "global goto nosave quit status undo"},
    ForkWords{nextFork, "rule word", "border gosub lclick link log once rclick subroutine"},
    ForkWords{plusFork, "level command", "goto section"},
    ForkWords{nextFork, "level command", "input level link title"},
    ForkWords{plusFork, "object syntax", "copy:"},
    ForkWords{patternScript, "object syntax", "canvas: flip: rot: scale: shift: text: translate: :"},
    ForkWords{nextFork, "layer syntax", "--"}};

} // namespace

std::optional<std::string_view> forkWith(std::string_view word, std::string_view kind)
{
    for (const ForkWords& known : forkWords) {
        if (known.kind == kind && isOneOf(word, known.words))
            return known.fork;
    }
    return std::nullopt;
}

} // namespace tilewright::puzzlescript
