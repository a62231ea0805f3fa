import { type ReactElement, type ReactNode, useCallback, useEffect, useState } from 'react';
import { TextField } from '../ui/Field.tsx';
import { PagedList } from '../ui/PagedList.tsx';
import styles from './Results.module.css';

const ROW_HEIGHT = 38;

/** The calls that reach a result's rows. Keep it outside the component. */
export interface RowSource<Query, Row> {
  count(query: Query): Promise<number>;
  rows(range: { query: Query; start: number; count: number }): Promise<Row[]>;
}

interface ResultListProps<Query, Row> {
  label: string;
  source: RowSource<Query, Row>;
  query: Query;
  search: string;
  onSearch(text: string): void;
  /** Beside the search field. */
  tools: ReactNode;
  renderRow(row: Row, index: number): ReactNode;
}

/** A search field, and below it the rows that match. */
export function ResultList<Query, Row>(props: ResultListProps<Query, Row>): ReactElement {
  const { label, source, query, search, onSearch, tools, renderRow } = props;
  const [found, setFound] = useState<{ query: Query; count: number }>();
  useEffect(() => {
    let wanted = true;
    void source.count(query).then((count) => wanted && setFound({ query, count }));
    return () => {
      wanted = false;
    };
  }, [source, query]);
  const load = useCallback(
    async (start: number, count: number) => (found ? source.rows({ query: found.query, start, count }) : []),
    [source, found],
  );

  return (
    <>
      <div className={styles.toolbar}>
        <TextField
          className={styles.search}
          type="search"
          label="Search"
          hideLabel
          placeholder="Search names and folders"
          value={search}
          onChange={onSearch}
        />
        {tools}
      </div>
      {found?.count === 0 && (
        <p className={styles.nothing}>
          {search ? 'Nothing here matches the search.' : 'There is nothing to list.'}
        </p>
      )}
      {found && found.count > 0 && (
        <PagedList
          key={JSON.stringify(found.query)}
          className={styles.list}
          count={found.count}
          rowHeight={ROW_HEIGHT}
          {...{ label, load, renderRow }}
        />
      )}
    </>
  );
}
