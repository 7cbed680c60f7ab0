package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/joinequiv/joinequiv/internal/store"
)

// sqlLog is the --sql-log file. It is opened early, so that a bad name is
// refused at once, and emptied only when the campaign starts.
type sqlLog struct {
	name          string
	file          *os.File
	keep, created bool
}

// openLog leaves a log in the output folder for later, when that folder exists.
func openLog(name, out string, keep bool) (*sqlLog, error) {
	log := &sqlLog{name: name, keep: keep}
	home, homeErr := filepath.Abs(filepath.Dir(name))
	out, outErr := filepath.Abs(out)
	switch {
	case homeErr != nil || outErr != nil || home != out:
		return log, log.open()
	case store.Reserved(filepath.Base(name)):
		return nil, fmt.Errorf("--sql-log: %s is a part of the output folder", name)
	}
	return log, nil
}

func (l *sqlLog) open() error {
	_, missing := os.Stat(l.name)
	file, err := os.OpenFile(l.name, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
	if err != nil {
		return fmt.Errorf("--sql-log: %w", err)
	}
	l.file, l.created = file, missing != nil
	return nil
}

func (l *sqlLog) begin() (io.Writer, error) {
	if l.file == nil {
		if err := l.open(); err != nil {
			return nil, err
		}
	}
	l.created = false
	if info, err := l.file.Stat(); l.keep || err != nil || !info.Mode().IsRegular() {
		return l.file, err
	}
	return l.file, l.file.Truncate(0)
}

func (l *sqlLog) close() error {
	switch {
	case l.file == nil:
		return nil
	case l.created:
		return errors.Join(l.file.Close(), os.Remove(l.name))
	}
	return l.file.Close()
}
