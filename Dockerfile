FROM python:3.12-slim

COPY . /source
RUN pip install --no-cache-dir --constraint /source/constraints.txt /source && rm -r /source
RUN useradd --create-home headland && install -d -m 700 -o headland /data

USER headland
ENV HEADLAND_DATA_DIR=/data
RUN python -c "import optimizer; optimizer.warm_up()"

VOLUME /data
EXPOSE 8000
HEALTHCHECK --start-period=60s CMD ["python", "-c", "import http.client as h; c = h.HTTPConnection('127.0.0.1', 8000); c.request('GET', '/healthz'); assert c.getresponse().status == 200"]
CMD ["headland", "serve", "--host", "0.0.0.0", "--port", "8000"]
