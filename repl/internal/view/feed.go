package view

import (
	"encoding/json"
	"sync"
)

// A topic is one part of what the page shows. Its name is that of the event that carries it.
type topic string

const (
	pictureTopic  topic = "picture"
	layoutTopic   topic = "layout"
	statusTopic   topic = "status"
	activityTopic topic = "activity"
)

// topics has the order in which a tab is told of changes.
var topics = []topic{pictureTopic, layoutTopic, statusTopic, activityTopic}

// A feed holds the latest value of each topic. It keeps no queue, so a slow tab skips values and delays nobody.
type feed struct {
	mutex   sync.Mutex
	latest  map[topic]string // as JSON
	changed chan struct{}    // closed at the next change
}

func newFeed() *feed { return &feed{latest: map[topic]string{}, changed: make(chan struct{})} }

func (f *feed) publish(t topic, value any) {
	text, err := json.Marshal(value)
	if err != nil {
		panic(err) // the types are ours, and all have a JSON form
	}
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if f.latest[t] != string(text) {
		f.latest[t] = string(text)
		close(f.changed)
		f.changed = make(chan struct{})
	}
}

// read gives the value of each of topics, which is empty before the first, and a channel that tells of the next change.
func (f *feed) read() (values []string, changed <-chan struct{}) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	for _, t := range topics {
		values = append(values, f.latest[t])
	}
	return values, f.changed
}
