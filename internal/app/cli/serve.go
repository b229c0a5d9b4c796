package cli

import (
	"errors"
	"log/slog"
	"path/filepath"
	"runtime"
	"runtime/debug"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/drayplan/drayplan/internal/app/server"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/ui"
)

func init() { register(newServe) }

// screenThreads run beside the solvers' threads, so that a key press never queues behind a search.
const screenThreads = 2

func newServe(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Serve the workbench to a team over SSH",
		Long: `Serve the workbench to a team over SSH.

Each public key in the authorized_keys file gets a workspace, /work, and can read
the shared days in /days. Files go in and out with scp or sftp. There is no shell.
The flags overrule [serve] in your config.toml. The log is JSON, on standard error.`,
		Example: `  drayplan serve --authorized-keys team.keys --days days
  ssh -p 2222 localhost
  scp -P 2222 orders.csv localhost:`,
		Args: cobra.NoArgs,
	}
	builtIn, _ := settings.BuiltIn(a.env.Defaults) // only for the help; RunE reports a fault
	cmd.Flags().SortFlags = false
	cmd.Flags().AddFlagSet(serveFlags(&builtIn.Serve))
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		config, err := a.serveSettings(cmd.Flags())
		if err != nil {
			return badInput(err)
		}
		log := server.NewLog(a.stderr)
		slog.SetDefault(log) // the SSH library writes there
		s, err := server.Listen(config, a.env.Defaults, ui.New, log)
		if err != nil {
			return badInput(err)
		}
		runtime.GOMAXPROCS(max(runtime.GOMAXPROCS(0), s.Cores()+screenThreads))
		s.WhenTight(collectSooner())
		return s.Serve(cmd.Context())
	}
	return cmd
}

// collectSooner keeps a large day's tables from earning as much garbage again, as Go would allow them.
func collectSooner() func(tight bool) {
	const tightPercent = 20
	usual := debug.SetGCPercent(tightPercent)
	debug.SetGCPercent(usual)
	return func(tight bool) {
		if tight {
			debug.SetGCPercent(min(usual, tightPercent))
		} else {
			debug.SetGCPercent(usual)
		}
	}
}

func serveFlags(s *settings.Serve) *pflag.FlagSet {
	flags := pflag.NewFlagSet("serve", pflag.ContinueOnError)
	flags.SortFlags = false
	flags.StringVar(&s.Listen, "listen", s.Listen, "listen on `HOST:PORT`; :2222 opens it to the network")
	flags.StringVar(&s.Data, "data", s.Data, "keep the host key and the workspaces in `FOLDER` (default: serve in the state folder)")
	flags.StringVar(&s.AuthorizedKeys, "authorized-keys", s.AuthorizedKeys,
		"let in the public keys in `FILE` (default: authorized_keys in the data folder)")
	flags.StringVar(&s.Days, "days", s.Days, "let everyone read `FOLDER`")
	flags.IntVar(&s.Connections, "connections", s.Connections, "allow `N` workbenches and transfers at once")
	flags.IntVar(&s.ConnectionsPerKey, "connections-per-key", s.ConnectionsPerKey, "allow one key `N` of those")
	flags.DurationVar(&s.Idle, "idle", s.Idle, "save and close a connection without input for this `LENGTH` of time")
	flags.DurationVar(&s.MaxSolve, "max-solve", s.MaxSolve, "end any solve after this `LENGTH` of time")
	flags.IntVar(&s.Cores, "cores", s.Cores, "share `N` cores among the solvers; 0 uses every core")
	flags.IntVar(&s.WorkspaceMB, "workspace-mb", s.WorkspaceMB, "limit each workspace to `N` megabytes")
	flags.IntVar(&s.MemoryMB, "memory-mb", s.MemoryMB, "allow `N` megabytes of memory for everyone's days")
	flags.IntVar(&s.MemoryMBPerKey, "memory-mb-per-key", s.MemoryMBPerKey, "allow one key `N` of those")
	return flags
}

// serveSettings lays the flags that were given over the user's settings.
func (a *app) serveSettings(given *pflag.FlagSet) (settings.Serve, error) {
	own, err := a.env.Settings()
	if err != nil {
		return settings.Serve{}, err
	}
	config := &own.Serve
	for _, path := range []*string{&config.Data, &config.AuthorizedKeys, &config.Days} {
		if *path != "" && !filepath.IsAbs(*path) {
			*path = filepath.Join(a.env.ConfigDir, *path)
		}
	}
	flags := serveFlags(config)
	given.Visit(func(flag *pflag.Flag) {
		if flags.Lookup(flag.Name) != nil {
			err = errors.Join(err, flags.Set(flag.Name, flag.Value.String()))
		}
	})
	if config.Data == "" {
		if a.env.StateDir == "" {
			return *config, errors.New("there is no home folder for the server's data; name a folder with --data")
		}
		config.Data = filepath.Join(a.env.StateDir, "serve")
	}
	return *config, err
}
