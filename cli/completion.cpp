#include <fmt/format.h>

#include "cli/subcommands.hpp"
#include "domain/unicode.hpp"

// Each shell's script asks the program what may come next, so that no script lists a command or an option.
namespace posada::cli {
namespace {

constexpr std::string_view bash_script = R"sh(_posada() {
    local choices
    choices=$("$1" completion --after="posada ${COMP_WORDS[*]:1:COMP_CWORD > 2 ? 2 : COMP_CWORD - 1}" 2>/dev/null)
    [[ $choices == -* && $2 != -* ]] || mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$2")
}
complete -o default -F _posada posada
)sh";

constexpr std::string_view zsh_script = R"sh(#compdef posada
local -a choices
choices=(${(f)"$($words[1] completion --after="$words[1,CURRENT > 3 ? 3 : CURRENT - 1]" 2>/dev/null)"})
if [[ $choices[1] == -* && $PREFIX != -* ]]; then _files; else compadd -a choices; fi
)sh";

constexpr std::string_view fish_script = R"sh(function __posada_choices
    set --local words (commandline --current-process --cut-at-cursor --tokenize)
    $words[1] completion --after="$words[1..3]" 2>/dev/null
end
complete --command posada --arguments '(__posada_choices)'
complete --command posada --no-files --condition 'not __posada_choices | string match --quiet -- --help'
)sh";

Result<int> print_completion(const Arguments& arguments) {
    if (const auto typed = arguments.value("after")) {
        const auto all = subcommands();
        const auto parts = split(*typed, ' ');
        const std::vector<std::string> words(parts.begin() + 1, parts.end());
        fmt::print("{}\n", fmt::join(words_after(all, subcommand_in(all, words)), "\n"));
        return exit_status::ok;
    }
    const std::map<std::string, std::string_view> scripts{
        {"bash", bash_script}, {"zsh", zsh_script}, {"fish", fish_script}};
    const auto script = scripts.find(arguments.value("shell").value_or(""));
    if (script == scripts.end()) return invalid("the shell", "must be bash, zsh or fish");
    fmt::print("{}", script->second);
    return exit_status::ok;
}

}  // namespace

void add_completion(Subcommands& all) {
    all.push_back({.name = "completion",
                   .help = "Print a shell's completion script",
                   .options = {{.name = "shell", .help = "bash, zsh or fish", .kind = Option::Kind::positional},
                               {.name = "after", .help = "Print instead what may follow this start of a command line"}},
                   .run = print_completion});
}

}  // namespace posada::cli
