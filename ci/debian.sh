# shellcheck shell=bash
# For ci/cross: Debian's packages, fetched into a folder. It needs no root, and leaves this machine's
# apt and dpkg as they are, since foreign libraries can clash with the installed ones.

debian_release() {
    sed -n 's/^VERSION_CODENAME=//p' /etc/os-release
}

# The repositories of this machine's own release, as "URI SUITE main".
debian_repositories() {
    # shellcheck disable=SC2016
    apt-get indextargets --no-release-info --format '$(REPO_URI) $(RELEASE) $(COMPONENT)' |
        grep -E " $(debian_release)(-updates|-security)? main$" | sort -u
}

# private_apt FOLDER deb|deb-src ARCHITECTURE: sets the array "apt" to an apt-get for which nothing is
# installed, and fetches its lists.
private_apt() {
    mkdir -p "$1/lists/partial" "$1/cache/archives/partial"
    : >"$1/status"
    debian_repositories | sed "s/^/$2 /" >"$1/sources.list"
    cat >"$1/apt.conf" <<END
#clear APT::Update;
#clear APT::Architectures;
APT::Architecture "$3";
APT::Architectures { "$3"; };
APT::Install-Recommends "false";
Acquire::Languages "none";
Dir::State "$1";
Dir::State::status "$1/status";
Dir::Cache "$1/cache";
Dir::Etc::sourcelist "$1/sources.list";
Dir::Etc::sourceparts "/dev/null";
END
    apt=(apt-get --config-file "$1/apt.conf")
    quietly "${apt[@]}" update --error-on=any
}

# fetch_sysroot FOLDER ARCHITECTURE PACKAGE...: unpacks them and all that they depend on.
fetch_sysroot() {
    local sysroot=$1 work=$1.partial apt plan packages file
    [[ ! -d $sysroot ]] || return 0
    rm -rf "$work"
    private_apt "$work" deb "$2"
    plan=$("${apt[@]}" --simulate install "${@:3}")
    mapfile -t packages < <(awk '$1 == "Inst" { print $2 }' <<<"$plan")
    quietly env -C "$work" "${apt[@]}" download "${packages[@]}"
    for file in "$work"/*.deb; do
        dpkg -x "$file" "$work/root"
    done
    # An absolute link would lead to this machine's own file.
    while IFS= read -r -d '' file; do
        ln -sfnr "$work/root$(readlink "$file")" "$file"
    done < <(find "$work/root" -lname '/*' -print0)
    mv "$work/root" "$sysroot"
    rm -rf "$work"
}

# fetch_sources FOLDER PACKAGE...: unpacks each source package, with Debian's patches, as
# FOLDER/PACKAGE.
fetch_sources() {
    local sources=$1 work=$1.partial apt package
    [[ ! -d $sources ]] || return 0
    rm -rf "$work"
    private_apt "$work" deb-src "$(dpkg --print-architecture)"
    local download=(env -C "$work" "${apt[@]}" source --download-only --only-source)
    mkdir "$work/sources"
    for package in "${@:2}"; do
        if ! quietly "${download[@]}" "$package"; then
            echo "warning: the newest $package cannot be had; taking the release's own," \
                "which may lack security updates" >&2
            rm -f "$work/$package"_*
            quietly "${download[@]}" "$package/$(debian_release)"
        fi
        quietly dpkg-source --no-copy --extract "$work/$package"_*.dsc "$work/sources/$package"
    done
    mv "$work/sources" "$sources"
    rm -rf "$work"
}
